"""The log-linear model's character CRF: training it, and scoring a text with it."""
