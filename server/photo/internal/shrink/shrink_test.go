package shrink

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	_ "image/jpeg"
	_ "image/png"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	_ "golang.org/x/image/webp"

	"github.com/taskwell/taskwell/server/photo/internal/sample"
)

var readers = map[string]func([]byte, image.Point, int) (*image.RGBA, error){"jpeg": JPEG, "png": PNG, "webp": WebP}

// unreduced is a side at which no picture of these tests is averaged.
const unreduced = 1000

func read(t *testing.T, data []byte, side int) (*image.RGBA, error) {
	t.Helper()
	config, format, err := image.DecodeConfig(bytes.NewReader(data))
	require.NoError(t, err)
	return readers[format](data, image.Pt(config.Width, config.Height), side)
}

// readWithLibrary is what the decoders of the standard library and x/image make of a file.
func readWithLibrary(data []byte, side int) (*image.RGBA, error) {
	whole, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	s := newSquare(whole.Bounds().Size(), side)
	for y := s.crop.Min.Y; y < s.crop.Max.Y; y++ {
		for x := s.crop.Min.X; x < s.crop.Max.X; x++ {
			s.add(x, y, color.NRGBAModel.Convert(whole.At(x, y)).(color.NRGBA))
		}
	}
	return s.image(), nil
}

func assertAlike(t *testing.T, want, got *image.RGBA, tolerance int) {
	t.Helper()
	require.Equal(t, want.Rect, got.Rect)
	worst := 0
	for i := range want.Pix {
		worst = max(worst, distance(int(want.Pix[i]), int(got.Pix[i])))
	}
	assert.LessOrEqual(t, worst, tolerance)
}

func assertAsLibrary(t *testing.T, data []byte, side, tolerance int) {
	t.Helper()
	want, err := readWithLibrary(data, side)
	require.NoError(t, err)
	got, err := read(t, data, side)
	require.NoError(t, err)
	assertAlike(t, want, got, tolerance)
}

func TestSquareAveragesTheCentreOnWhite(t *testing.T) {
	s := newSquare(image.Pt(10, 6), 2)
	for i := range 10 * 6 {
		x, y := i%10, i/10
		s.add(x, y, color.NRGBA{R: uint8(10 * x), G: uint8(10 * y), A: uint8(255 * min(1, 7-min(x, 7)+5-y))})
	}
	// Only the last pixel of the crop is transparent.
	assert.Equal(t, []uint8{30, 10, 0, 255, 60, 10, 0, 255, 30, 40, 0, 255, 81, 63, 28, 255}, s.image().Pix)
}

var jpegKinds = map[string]sample.JPEG{
	"grey":  {Sampling: []byte{0x22}},
	"4:4:4": {Sampling: []byte{0x11, 0x11, 0x11}},
	"4:2:2": {Sampling: []byte{0x21, 0x11, 0x11}},
	"4:4:0": {Sampling: []byte{0x12, 0x11, 0x11}},
	"4:2:0": {Sampling: []byte{0x22, 0x11, 0x11}},
	"4:1:0": {Sampling: []byte{0x42, 0x11, 0x11}},
	"RGB":   {Sampling: []byte{0x11, 0x11, 0x11}, Adobe: []byte{0}},
	"CMYK":  {Sampling: []byte{0x11, 0x11, 0x11, 0x11}, Adobe: []byte{0}},
	"YCCK":  {Sampling: []byte{0x22, 0x11, 0x11, 0x22}, Adobe: []byte{2}},
}

func TestJPEG(t *testing.T) {
	for name, kind := range jpegKinds {
		for _, kind.Size = range []image.Point{{1, 1}, {135, 53}, {40, 99}} {
			t.Run(fmt.Sprint(name, kind.Size), func(t *testing.T) {
				want, err := readWithLibrary(kind.Encode(), unreduced)
				require.NoError(t, err)
				progressive := kind
				progressive.Progressive = true
				assertAsLibrary(t, progressive.Encode(), unreduced, 3)

				for _, variant := range []sample.JPEG{kind, progressive} {
					for _, variant.Restart = range []int{0, 1, 5} {
						got, err := read(t, variant.Encode(), unreduced)
						require.NoError(t, err)
						assertAlike(t, want, got, 3)
					}
				}
			})
		}
	}
}

func TestJPEGAtEveryScale(t *testing.T) {
	picture := sample.JPEG{Size: image.Pt(320, 192), Sampling: []byte{0x22, 0x11, 0x11}, Progressive: true}
	for scale := 1; scale <= 8; scale++ {
		t.Run(fmt.Sprint(scale), func(t *testing.T) { assertAsLibrary(t, picture.Encode(), 8*scale, 9) })
	}
}

func TestPNG(t *testing.T) {
	depths := map[byte][]byte{0: {1, 2, 4, 8, 16}, 2: {8, 16}, 3: {1, 2, 4, 8}, 4: {8, 16}, 6: {8, 16}}
	transparency := map[byte][]byte{0: {0, 0}, 2: make([]byte, 6), 3: {90}}
	for colourType := range depths {
		for _, depth := range depths[colourType] {
			t.Run(fmt.Sprintf("type %d, depth %d", colourType, depth), func(t *testing.T) {
				p := sample.PNG{ColourType: colourType, Depth: depth}
				for _, p.Size = range []image.Point{{1, 1}, {3, 40}, {45, 29}, {2*pieceLength + 3, 6}, {5 * pieceLength, 1}} {
					for _, p.Interlaced = range []bool{false, true} {
						assertAsLibrary(t, p.Encode(), unreduced, 2)
					}
				}
				p.Size, p.Transparency = image.Pt(30, 20), transparency[colourType]
				for _, p.Plain = range []bool{false, true} {
					assertAsLibrary(t, p.Encode(), unreduced, 2)
				}
			})
		}
	}
}

func TestLosslessWebP(t *testing.T) {
	for seed := range 200 {
		size := image.Pt(1+seed%61, 1+seed%47)
		assertAsLibrary(t, sample.LosslessWebP{Size: size, Seed: uint64(seed)}.Encode(), unreduced, 0)
	}
	t.Run("larger than a copy can reach", func(t *testing.T) {
		assertAsLibrary(t, sample.LosslessWebP{Size: image.Pt(1200, 1200), Seed: 2}.Encode(), unreduced, 0)
	})
}

func smallFiles() [][]byte {
	size := image.Pt(24, 17)
	return [][]byte{
		sample.JPEG{Size: size, Sampling: []byte{0x22, 0x11, 0x11}, Restart: 1}.Encode(),
		sample.JPEG{Size: size, Sampling: []byte{0x21, 0x11, 0x11}, Restart: 2, Progressive: true}.Encode(),
		sample.JPEG{Size: size, Sampling: []byte{0x11, 0x11, 0x11, 0x11}, Adobe: []byte{2}, Progressive: true}.Encode(),
		sample.PNG{Size: size, ColourType: 3, Depth: 2, Interlaced: true}.Encode(),
		sample.PNG{Size: size, ColourType: 4, Depth: 8}.Encode(),
		sample.LosslessWebP{Size: size, Seed: 1}.Encode(),
		sample.LosslessWebP{Size: size, Seed: 2}.Encode(),
		sample.LosslessWebP{Size: size, Seed: 3}.Encode(),
	}
}

func TestCutFilesAreRefused(t *testing.T) {
	for i, data := range smallFiles() {
		config, format, err := image.DecodeConfig(bytes.NewReader(data))
		require.NoError(t, err)
		// A JPEG may lose its end marker, and a WebP its padding.
		dispensable := map[string]int{"jpeg": 2, "webp": 1}[format]
		for length := range len(data) - dispensable {
			_, err := readers[format](data[:length], image.Pt(config.Width, config.Height), unreduced)
			require.Error(t, err, "file %d, cut to %d of %d bytes", i, length, len(data))
		}
	}
}

// The caller's limit on pixels is worth nothing if the pixels come in another size.
func TestAnotherSizeIsRefused(t *testing.T) {
	for i, data := range smallFiles() {
		_, format, err := image.DecodeConfig(bytes.NewReader(data))
		require.NoError(t, err)
		_, err = readers[format](data, image.Pt(24, 16), unreduced)
		require.Error(t, err, "file %d", i)
	}
}

func FuzzShrink(f *testing.F) {
	for _, data := range smallFiles() {
		f.Add(data, uint8(3))
	}
	f.Fuzz(func(t *testing.T, data []byte, extraSide uint8) {
		config, format, err := image.DecodeConfig(bytes.NewReader(data))
		if pixels := config.Width * config.Height; err != nil || pixels < 1 || pixels > 1<<16 {
			return
		}
		side := 1 + int(extraSide)
		got, err := read(t, data, side)
		if err != nil {
			return
		}
		require.Less(t, got.Rect.Dx(), AverageFrom*side)
		// Lossy decoders may differ on nonsense.
		if format == "jpeg" || bytes.Contains(data, []byte("VP8 ")) {
			return
		}
		if want, err := readWithLibrary(data, side); err == nil {
			assertAlike(t, want, got, 2)
		}
	})
}

// Checksums stop most of what FuzzShrink does to a PNG, so this varies a sound one.
func FuzzPNG(f *testing.F) {
	f.Add(uint16(9), uint8(5), uint8(0), uint8(2), true, []byte{0, 1})
	f.Fuzz(func(t *testing.T, width uint16, height, colourType, depth uint8, interlaced bool, transparency []byte) {
		p := sample.PNG{Size: image.Pt(int(width), int(height%16)), ColourType: colourType % 7, Depth: 1 << (depth % 5), Interlaced: interlaced}
		for _, b := range transparency {
			if p.ColourType == 0 && p.Depth < 8 {
				b %= 1 << p.Depth // image/png does not mask the unused bits of a grey.
			}
			p.Transparency = append(p.Transparency, b)
		}
		data := p.Encode()
		if want, err := readWithLibrary(data, 2); err == nil {
			got, err := read(t, data, 2)
			require.NoError(t, err)
			assertAlike(t, want, got, 2)
		}
	})
}
