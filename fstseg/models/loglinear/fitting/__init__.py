"""From the features that fire to weights, and from the weights to the tables of a model."""
