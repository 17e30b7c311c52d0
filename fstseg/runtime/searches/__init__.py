"""The best-path search of each kind of model, and the trellis that most of them share."""
