package receipt

func Print() {}
