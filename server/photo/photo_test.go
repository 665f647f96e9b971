package photo

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"image/jpeg"
	"image/png"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/image/bmp"

	"github.com/taskwell/taskwell/server/photo/internal/sample"
)

// A layout names the colours of four quarters, in reading order. A dot is transparent.
const upright = "KRBW"

var colours = map[byte]color.RGBA{
	'K': {A: 255}, 'R': {R: 255, A: 255}, 'G': {G: 255, A: 255}, 'B': {B: 255, A: 255},
	'W': {R: 255, G: 255, B: 255, A: 255}, '.': {},
}

// quarters draws a layout in the centre square, and green in what a crop must remove.
func quarters(width, height int, layout string) *image.Paletted {
	palette := color.Palette{colours['G']}
	for i := range layout {
		palette = append(palette, colours[layout[i]])
	}
	picture := image.NewPaletted(image.Rect(0, 0, width, height), palette)
	half := min(width, height) / 2
	for y := range 2 * half {
		for x := range 2 * half {
			picture.SetColorIndex(width/2-half+x, height/2-half+y, uint8(1+x/half+y/half*2))
		}
	}
	return picture
}

func asJPEG(t testing.TB, picture image.Image) []byte {
	t.Helper()
	var out bytes.Buffer
	require.NoError(t, jpeg.Encode(&out, picture, &jpeg.Options{Quality: 100}))
	return out.Bytes()
}

func asPNG(t testing.TB, picture image.Image) []byte {
	t.Helper()
	var out bytes.Buffer
	require.NoError(t, png.Encode(&out, picture))
	return out.Bytes()
}

func asGIF(t testing.TB, canvas image.Config, frames ...*image.Paletted) []byte {
	t.Helper()
	var out bytes.Buffer
	require.NoError(t, gif.EncodeAll(&out, &gif.GIF{Config: canvas, Image: frames, Delay: make([]int, len(frames))}))
	return out.Bytes()
}

// exif returns a TIFF block with one tag, the orientation, followed by text to be dropped.
func exif(orientation byte) []byte {
	return slices.Concat([]byte("MM\x00*\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00"),
		[]byte{orientation}, make([]byte, 6), []byte("home address"))
}

func jpegWithEXIF(data, block []byte) []byte {
	header := binary.BigEndian.AppendUint16([]byte("\xff\xe1"), uint16(len(block)+8))
	return slices.Concat(data[:2], header, []byte("Exif\x00\x00"), block, data[2:])
}

// pngHeaderEnd is where the signature and the IHDR chunk end.
const pngHeaderEnd = 33

// pngHeader declares a grey picture and stops before its pixels.
func pngHeader(width, height uint32) []byte {
	size := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, width), height)
	return append([]byte("\x89PNG\r\n\x1a\n"), sample.PNGChunk("IHDR", append(size, 8, 0, 0, 0, 0))...)
}

func decodeResult(t *testing.T, data []byte) image.Image {
	t.Helper()
	result, err := jpeg.Decode(bytes.NewReader(data))
	require.NoError(t, err)
	require.Equal(t, image.Rect(0, 0, 500, 500), result.Bounds())
	return result
}

func assertColour(t *testing.T, want color.RGBA, result image.Image, x, y int) {
	t.Helper()
	r, g, b, _ := result.At(x, y).RGBA()
	assert.InDeltaSlice(t, []uint8{want.R, want.G, want.B}, []uint32{r >> 8, g >> 8, b >> 8}, 8, "at %d,%d", x, y)
}

func assertAlike(t *testing.T, want, got image.Image) {
	t.Helper()
	for i := 0; i < side*side; i += 1013 {
		x, y := i%side, i/side
		assertColour(t, color.RGBAModel.Convert(want.At(x, y)).(color.RGBA), got, x, y)
	}
}

// assertShows looks at the middle and the outermost pixel of each quarter.
func assertShows(t *testing.T, layout string, upload []byte) {
	t.Helper()
	data, err := Process(upload)
	require.NoError(t, err)
	assert.NotContains(t, string(data), "Exif")
	assert.NotContains(t, string(data), "home address")
	result := decodeResult(t, data)
	for i := range layout {
		assertColour(t, colours[layout[i]], result, 125+i%2*250, 125+i/2*250)
		assertColour(t, colours[layout[i]], result, i%2*499, i/2*499)
	}
}

func TestProcessCropsTheCentre(t *testing.T) {
	for _, size := range []image.Point{{500, 500}, {90, 30}, {30, 91}, {701, 600}, {1500, 1700}} {
		t.Run(size.String(), func(t *testing.T) {
			assertShows(t, upright, asPNG(t, quarters(size.X, size.Y, upright)))
		})
	}
	dot := image.NewGray16(image.Rect(0, 0, 1, 1))
	assertShows(t, "KKKK", asPNG(t, dot))
}

func TestProcessTurnsUpright(t *testing.T) {
	// Orientations 0 and 9 do not exist, and change nothing.
	for orientation, stored := range []string{upright, upright, "RKWB", "WBRK", "BWKR", "KBRW", "RWKB", "WRBK", "BKWR", upright} {
		t.Run(fmt.Sprint(orientation), func(t *testing.T) {
			assertShows(t, upright, jpegWithEXIF(asJPEG(t, quarters(96, 32, stored)), exif(byte(orientation))))
		})
	}
	t.Run("PNG", func(t *testing.T) {
		data := asPNG(t, quarters(32, 96, "RWKB"))
		assertShows(t, upright, slices.Insert(data, pngHeaderEnd, sample.PNGChunk("eXIf", exif(6))...))
	})
	t.Run("broken EXIF", func(t *testing.T) {
		assertShows(t, upright, jpegWithEXIF(asJPEG(t, quarters(32, 32, upright)), exif(6)[:13]))
	})
}

func TestProcessPutsTransparencyOnWhite(t *testing.T) {
	source := quarters(32, 32, "KRB.")
	trueColour := image.NewNRGBA(source.Rect)
	draw.Draw(trueColour, source.Rect, source, image.Point{}, draw.Src)
	assertShows(t, upright, asPNG(t, trueColour))
	assertShows(t, upright, asGIF(t, image.Config{}, source))
}

func TestProcessShowsTheFirstGIFFrameOnItsCanvas(t *testing.T) {
	assertShows(t, "KWWW", asGIF(t, image.Config{Width: 32, Height: 32}, quarters(16, 16, "KKKK"), quarters(32, 32, "RRRR")))
}

// allocated returns the result of an upload, and the bytes that were allocated for it.
func allocated(t *testing.T, upload []byte) (image.Image, int) {
	t.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	data, err := Process(upload)
	runtime.ReadMemStats(&after)
	require.NoError(t, err)
	return decodeResult(t, data), int(after.TotalAlloc - before.TotalAlloc)
}

func TestProcessReducesSmoothlyWithoutLargeBuffers(t *testing.T) {
	stripes := image.NewGray(image.Rect(0, 0, 2000, 2000))
	for i := 0; i < len(stripes.Pix); i += 4 {
		stripes.Pix[i] = 255
	}
	result, used := allocated(t, asPNG(t, stripes))
	assertColour(t, color.RGBA{R: 64, G: 64, B: 64}, result, 250, 250)
	assert.Less(t, used, 2*len(stripes.Pix))
}

func TestProcessDoesNotHoldALargePicture(t *testing.T) {
	const megabyte = 1 << 20
	cmyk := sample.JPEG{Size: image.Pt(8000, 8000), Sampling: []byte{0x11, 0x11, 0x11, 0x11}, Adobe: []byte{0}, Progressive: true, Plain: true}
	panorama := sample.JPEG{Size: image.Pt(30000, 600), Sampling: []byte{0x11, 0x11, 0x11}, Progressive: true, Plain: true}
	for name, c := range map[string]struct {
		encode func() []byte
		limit  int
	}{
		"progressive CMYK JPEG": {cmyk.Encode, 110 * megabyte},
		"JPEG panorama":         {panorama.Encode, 32 * megabyte},
		"interlaced 16-bit PNG": {sample.PNG{Size: image.Pt(2100, 2100), ColourType: 6, Depth: 16, Interlaced: true, Plain: true}.Encode, 12 * megabyte},
		"PNG of one row":        {sample.PNG{Size: image.Pt(5_000_000, 1), ColourType: 6, Depth: 16, Plain: true}.Encode, 12 * megabyte},
		"lossless WebP":         {sample.LosslessWebP{Size: image.Pt(2500, 2500), Seed: 1}.Encode, 20 * megabyte},
	} {
		t.Run(name, func(t *testing.T) {
			_, used := allocated(t, c.encode())
			assert.Less(t, used, c.limit)
		})
	}
}

func TestProcessCropsAndTurnsALargePicture(t *testing.T) {
	stored := quarters(3000, 1600, "RWKB")
	assertShows(t, upright, jpegWithEXIF(asJPEG(t, stored), exif(6)))
	assertShows(t, upright, slices.Insert(asPNG(t, stored), pngHeaderEnd, sample.PNGChunk("eXIf", exif(6))...))
}

func TestProcessRefuses(t *testing.T) {
	source := quarters(64, 64, upright)
	whole := asJPEG(t, source)
	var bitmap bytes.Buffer
	require.NoError(t, bmp.Encode(&bitmap, source))

	for name, c := range map[string]struct {
		upload []byte
		want   error
	}{
		"nothing":                 {nil, ErrFormat},
		"SVG":                     {[]byte(`<svg xmlns="http://www.w3.org/2000/svg"/>`), ErrFormat},
		"BMP, with its decoder":   {bitmap.Bytes(), ErrFormat},
		"another RIFF file":       {riffChunk("RIFF", []byte("WAVEfmt ")), ErrFormat},
		"PNG over the limit":      {pngHeader(8000, 8001), ErrTooManyPixels},
		"PNG of 2^32 pixels":      {pngHeader(1<<16, 1<<16), ErrTooManyPixels},
		"GIF canvas over limit":   {asGIF(t, image.Config{Width: 9000, Height: 9000}, source), ErrTooManyPixels},
		"WebP over the limit":     {stillWebP([]byte("......\x00\x20\x00\x00\x20\x00....")), ErrTooManyPixels},
		"at the limit, no pixels": {pngHeader(8000, 8000), ErrDamaged},
		"no width":                {[]byte("GIF89a\x00\x00\x01\x00\x00\x00\x00;"), ErrDamaged},
		"cut off in the header":   {whole[:20], ErrDamaged},
		"cut off in the pixels":   {whole[:len(whole)-20], ErrDamaged},
		"cut off WebP frame":      {riffChunk("RIFF", []byte("WEBP"), riffChunk("VP8X", make([]byte, 10)), riffChunk("ANMF")), ErrDamaged},
	} {
		t.Run(name, func(t *testing.T) {
			data, err := Process(c.upload)
			require.ErrorIs(t, err, c.want)
			assert.Nil(t, data)
		})
	}
}

func TestProcessNeedsNoJPEGEndMarker(t *testing.T) {
	for name, picture := range map[string]sample.JPEG{
		"baseline":                  {},
		"baseline with restarts":    {Restart: 3},
		"progressive":               {Progressive: true},
		"progressive with restarts": {Progressive: true, Restart: 3},
	} {
		t.Run(name, func(t *testing.T) {
			picture.Size, picture.Sampling = image.Pt(70, 50), []byte{0x22, 0x11, 0x11}
			whole := picture.Encode()
			want, err := Process(whole)
			require.NoError(t, err)
			for _, lost := range []int{1, 2} {
				got, err := Process(whole[:len(whole)-lost])
				require.NoError(t, err)
				assertAlike(t, decodeResult(t, want), decodeResult(t, got))
			}

			lastScan := bytes.LastIndex(whole, []byte(scanStart))
			for _, cut := range [][]byte{whole[:len(whole)-3], whole[:lastScan], slices.Concat(whole[:len(whole)-9], []byte("\xff\xd9"))} {
				_, err := Process(cut)
				require.ErrorIs(t, err, ErrDamaged)
			}
		})
	}
}

func TestProcessTakesNoZerosForRows(t *testing.T) {
	whole := asJPEG(t, image.NewGray(image.Rect(0, 0, 400, 400)))
	zeros := make([]byte, 100*len(whole))

	assertShows(t, "KKKK", slices.Concat(whole[:len(whole)-2], zeros))
	_, err := Process(slices.Concat(whole[:len(whole)/2], zeros))
	require.ErrorIs(t, err, ErrDamaged)
}

func TestProcessLimitsJPEGScans(t *testing.T) {
	data := asJPEG(t, image.NewGray(image.Rect(0, 0, 8, 8)))
	start, end := bytes.Index(data, []byte(scanStart)), len(data)-2
	withScans := func(n int) []byte { return slices.Concat(data[:start], bytes.Repeat(data[start:end], n), data[end:]) }

	assertShows(t, "KKKK", withScans(maxScans))
	_, err := Process(withScans(maxScans + 1))
	require.ErrorIs(t, err, ErrDamaged)
}

func TestDefault(t *testing.T) {
	result := decodeResult(t, Default())
	background, head := result.At(10, 10), result.At(250, 200)
	assert.NotEqual(t, background, head)
	assert.Equal(t, head, result.At(250, 450))
	assert.Same(t, &Default()[0], &Default()[0], "drawn once")
}

func FuzzProcess(f *testing.F) {
	source := quarters(16, 8, "KRB.")
	f.Add(jpegWithEXIF(asJPEG(f, source), exif(6)))
	f.Add(asPNG(f, source))
	for _, tag := range taggers {
		f.Add(tag(f, colours['R'], sample.DisplayP3))
	}
	f.Add(asGIF(f, image.Config{}, source))
	for name := range webPSamples {
		f.Add(webPSample(f, name))
	}
	f.Fuzz(func(t *testing.T, upload []byte) {
		data, err := Process(upload)
		if err != nil {
			require.Contains(t, []error{ErrFormat, ErrTooManyPixels, ErrDamaged}, err)
			return
		}
		decodeResult(t, data)
	})
}
