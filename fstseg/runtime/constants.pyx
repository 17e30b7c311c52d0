"""Numbers that several layers share, in Python and in Cython. constants.pxd defines them."""
