"""Dictionary models: the most probable words, or one of Guo's three maximum tokenizations."""
