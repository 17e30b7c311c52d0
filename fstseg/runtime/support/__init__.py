"""Growing buffers, records and load-time checks, which all the native code uses."""
