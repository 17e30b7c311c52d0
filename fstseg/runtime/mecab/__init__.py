"""The search of a MeCab dictionary. It departs from MeCab's own in four ways, all for speed.

- The trie is over characters, and is walked from 64 starts at once. That takes a third of the
  steps, and their cache misses overlap, but the trie must be built on first use.
- Ids are renumbered by their use in wordfreq's common words, and the matrix lies in strips, so the
  costs in use stay in the processor's cache. The cache folder holds that copy of the matrix.
- A node is dropped if it trails the best by more than any next word could make up. That is exact,
  and spares two thirds of the connections, for a table over the 511 commonest ids.
- A node is one integer with no pointer back, so the inner loop only adds and compares. The best
  path is found again from the end.
"""
