"""Tools that trainers share: corpus arrays, n-gram models, MERT, spelling and scoring."""
