package shrink

import (
	"image"
	"math"
)

// ExpandVideoRange corrects a lossy WebP in place. Its samples run from 16 to 235 or
// 240, but image.YCbCr reads them as 0 to 255, which turns black and white grey.
func ExpandVideoRange(pixels image.Image) {
	switch planes := pixels.(type) {
	case *image.NYCbCrA:
		ExpandVideoRange(&planes.YCbCr)
	case *image.YCbCr:
		stretch(planes.Y, 16, 235)
		stretch(planes.Cb, 16, 240)
		stretch(planes.Cr, 16, 240)
	}
}

func stretch(samples []byte, low, high float64) {
	var table [256]byte
	for i := range table {
		table[i] = byte(math.Round(255 * min(max((float64(i)-low)/(high-low), 0), 1)))
	}
	for i, sample := range samples {
		samples[i] = table[sample]
	}
}
