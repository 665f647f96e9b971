package shop

const Currency = "EUR"

type Item struct{ Name string }

type Shelf interface{ Count() int }

func Open() {}

func Price(item Item) int { return 0 }
