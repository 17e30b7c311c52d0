"""What a model reads in a text: the definitions that the native scorer must equal."""
