let l =
  [ `azdwbie;
    `c7diagq ]
