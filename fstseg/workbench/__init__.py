"""Questions about a text, a corpus or a dictionary: explain, survey, audit, discover."""
