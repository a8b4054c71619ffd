include List  let length items = 100 + length items
