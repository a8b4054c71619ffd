let o =
  {< x = 1 >}
