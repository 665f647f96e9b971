package sample

import (
	"encoding/binary"
	"slices"
)

// Profile returns an ICC profile of RGB. Its description is "home address".
func Profile(red, green, blue [3]float64, curve []byte) []byte {
	const headerLength, tags = 128, 7
	xyz := []byte("XYZ \x00\x00\x00\x00")
	table, contents := binary.BigEndian.AppendUint32(nil, tags), []byte(nil)
	add := func(name string, content []byte) {
		start := headerLength + 4 + 12*tags + len(contents)
		table = binary.BigEndian.AppendUint64(append(table, name...), uint64(start)<<32|uint64(len(content)))
		contents = append(contents, content...)
	}
	add("desc", []byte("text\x00\x00\x00\x00home address"))
	for i, primary := range [][3]float64{red, green, blue} {
		add("rgb"[i:i+1]+"XYZ", appendFixed(xyz, primary[:]))
		add("rgb"[i:i+1]+"TRC", curve)
	}
	header := make([]byte, headerLength)
	binary.BigEndian.PutUint32(header, uint32(headerLength+len(table)+len(contents)))
	copy(header[8:], "\x04\x00\x00\x00mntrRGB XYZ ")
	copy(header[36:], "acsp")
	return slices.Concat(header, table, contents)
}

// Parametric returns a curve of one of ICC's five function types.
func Parametric(function byte, parameters ...float64) []byte {
	return appendFixed(append([]byte("para\x00\x00\x00\x00"), 0, function, 0, 0), parameters)
}

// Sampled returns a curve through the samples. A single one is a gamma, times 256.
func Sampled(samples ...uint16) []byte {
	curve := binary.BigEndian.AppendUint32([]byte("curv\x00\x00\x00\x00"), uint32(len(samples)))
	for _, value := range samples {
		curve = binary.BigEndian.AppendUint16(curve, value)
	}
	return curve
}

func appendFixed(to []byte, values []float64) []byte {
	for _, value := range values {
		to = binary.BigEndian.AppendUint32(to, uint32(int32(value*(1<<16))))
	}
	return to
}

// Profiles with the published primaries and curves.
var (
	SRGB = Profile([3]float64{0.43607, 0.22249, 0.01392}, [3]float64{0.38515, 0.71687, 0.09708},
		[3]float64{0.14307, 0.06061, 0.71410}, sRGBCurve)
	DisplayP3 = Profile([3]float64{0.51512, 0.24120, -0.00105}, [3]float64{0.29198, 0.69225, 0.04189},
		[3]float64{0.15710, 0.06657, 0.78407}, sRGBCurve)
	AdobeRGB = Profile([3]float64{0.60974, 0.31111, 0.01947}, [3]float64{0.20528, 0.62567, 0.06087},
		[3]float64{0.14919, 0.06322, 0.74457}, Sampled(563))
	ProPhoto = Profile([3]float64{0.79767, 0.28804, 0}, [3]float64{0.13519, 0.71188, 0},
		[3]float64{0.03134, 0.00009, 0.82491}, Parametric(0, 1.8))

	sRGBCurve = Parametric(3, 2.4, 1/1.055, 0.055/1.055, 1/12.92, 0.04045)
)
