package stock

func Refill() {}
