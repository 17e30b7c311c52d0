"""What a model reads in a text: the definitions that the native scorer must equal.

- Every model: each character and bigram, trigrams of character classes, repeated characters; and a
  word of the corpus, by its length, its count and how often it is a word where it occurs.
- Short and long words: that word itself, its first and last characters, and those beside it.
- Short words: a character with each neighbour's class; a bigram or trigram, by how often the corpus
  has it and cuts each of its gaps.
- Long words: n-grams of three to six characters.
- A space that may be inside a word: see `syllables`.
- A word of an outside dictionary: its frequency and how much commoner its two commonest parts are,
  joined with whether the corpus has it as a token, only inside or across others, or never.
- A string of raw text: how many different characters precede it, and follow it.

The word features' weights are a preset's, as tuning them for each corpus gains too little. A model
of short words keeps its bigram counts all the same, for `info --arpa` and joint translation.
"""
