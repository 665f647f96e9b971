package shrink

import (
	"image"
	"image/color"
	"math"
	"slices"
)

// colourModel returns what turns a pixel's samples into RGB, or nil if that is not known.
// The file only hints at it; image/jpeg takes the hints the same way.
func (d *jpegDecoder) colourModel() func(s [4]uint8) (r, g, b uint8) {
	var ids []byte
	for _, c := range d.components {
		ids = append(ids, c.id)
	}
	untransformed := d.adobe && d.adobeTransform == 0
	switch {
	case len(ids) == 1:
		return func(s [4]uint8) (r, g, b uint8) { return s[0], s[0], s[0] }
	case len(ids) == 3 && !d.jfif && (untransformed || string(ids) == "RGB"):
		return func(s [4]uint8) (r, g, b uint8) { return s[0], s[1], s[2] }
	case len(ids) == 3:
		return func(s [4]uint8) (r, g, b uint8) { return color.YCbCrToRGB(s[0], s[1], s[2]) }
	case len(ids) == 4 && untransformed: // Adobe stores inks inverted.
		return func(s [4]uint8) (r, g, b uint8) { return color.CMYKToRGB(^s[0], ^s[1], ^s[2], ^s[3]) }
	case len(ids) == 4 && d.adobe:
		return func(s [4]uint8) (r, g, b uint8) {
			cyan, magenta, yellow := color.YCbCrToRGB(s[0], s[1], s[2])
			return color.CMYKToRGB(cyan, magenta, yellow, ^s[3])
		}
	}
	return nil
}

func (d *jpegDecoder) render(toRGB func([4]uint8) (r, g, b uint8)) *image.RGBA {
	for _, c := range d.components {
		d.inverseDCT(c)
	}
	crop := d.square.crop
	for y := crop.Min.Y; y < crop.Max.Y; y++ {
		for x := crop.Min.X; x < crop.Max.X; x++ {
			var samples [4]uint8
			for i, c := range d.components {
				at := d.sampleAt(c, image.Pt(x, y))
				samples[i] = uint8(d.block(c, at.Div(d.scale))[at.Y%d.scale*d.scale+at.X%d.scale])
			}
			r, g, b := toRGB(samples)
			d.square.add(x, y, color.NRGBA{R: r, G: g, B: b, A: 255})
		}
	}
	return d.square.image()
}

// inverseDCT turns the kept coefficients into samples, in place. It is the formula of
// section A.3.3, with scale points to a side instead of 8.
func (d *jpegDecoder) inverseDCT(c *component) {
	n := d.scale
	var basis [8][8]float64
	for x := range n {
		basis[x][0] = 1 / math.Sqrt(8)
		for u := 1; u < n; u++ {
			basis[x][u] = math.Cos(float64((2*x+1)*u)*math.Pi/float64(2*n)) / 2
		}
	}
	var quant [64]float64
	for k, place := range d.places {
		if place >= 0 {
			quant[place] = float64(c.quant[k])
		}
	}
	for block := range slices.Chunk(c.kept, n*n) {
		var rows [8][8]float64
		for i, coefficient := range block {
			for x := 0; x < n && coefficient != 0; x++ {
				rows[i/n][x] += float64(coefficient) * quant[i] * basis[x][i%n]
			}
		}
		for i := range block {
			x, y, sample := i%n, i/n, 128.5
			for v := range n {
				sample += rows[v][x] * basis[y][v]
			}
			block[i] = int16(min(max(sample, 0), 255))
		}
	}
}
