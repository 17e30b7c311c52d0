"""A MeCab dictionary: a lexicon, composed with a bigram over connection ids."""
