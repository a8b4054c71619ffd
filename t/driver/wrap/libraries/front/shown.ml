exception Oops  let count items = List.length items
