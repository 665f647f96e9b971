package shrink

func ceilDiv(a, b int) int {
	return (a + b - 1) / b
}

func clampByte(value int) uint8 {
	return uint8(min(max(value, 0), 255))
}

func distance(a, b int) int {
	return max(a-b, b-a)
}

func mean(a, b uint8) uint8 {
	return uint8((int(a) + int(b)) / 2)
}

func nibbles(b byte) (high, low int) {
	return int(b >> 4), int(b & 15)
}

func bigEndian(field []byte) (value int) {
	for _, b := range field {
		value = value<<8 | int(b)
	}
	return value
}
