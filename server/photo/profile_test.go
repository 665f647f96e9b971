package photo

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"image"
	"image/color"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/photo/internal/container"
	"github.com/taskwell/taskwell/server/photo/internal/sample"
)

func plain(c color.RGBA) image.Image {
	return image.NewPaletted(image.Rect(0, 0, 32, 32), color.Palette{c})
}

// jpegWithProfile writes the segments last to first.
func jpegWithProfile(data, profile []byte, segmentLength int) []byte {
	parts := slices.Collect(slices.Chunk(profile, segmentLength))
	for i, part := range parts {
		header := binary.BigEndian.AppendUint16([]byte("\xff\xe2"), uint16(len(part)+16))
		data = slices.Concat(data[:2], header, []byte("ICC_PROFILE\x00"), []byte{byte(i + 1), byte(len(parts))}, part, data[2:])
	}
	return data
}

// taggers write a picture of one colour, with a profile.
var taggers = map[string]func(t testing.TB, c color.RGBA, profile []byte) []byte{
	"JPEG": func(t testing.TB, c color.RGBA, profile []byte) []byte {
		return jpegWithEXIF(jpegWithProfile(asJPEG(t, plain(c)), profile, 60000), exif(1))
	},
	"JPEG with several segments": func(t testing.TB, c color.RGBA, profile []byte) []byte {
		return jpegWithProfile(asJPEG(t, plain(c)), profile, 100)
	},
	"PNG": func(t testing.TB, c color.RGBA, profile []byte) []byte {
		content := bytes.NewBufferString("home address\x00\x00")
		deflate := zlib.NewWriter(content)
		_, err := deflate.Write(profile)
		require.NoError(t, err)
		require.NoError(t, deflate.Close())
		return slices.Insert(asPNG(t, plain(c)), pngHeaderEnd, sample.PNGChunk("iCCP", content.Bytes())...)
	},
	"WebP": func(_ testing.TB, c color.RGBA, profile []byte) []byte {
		return riffChunk("RIFF", []byte("WEBP"), extendedHeader(0x20), riffChunk("ICCP", profile),
			riffChunk("VP8L", sample.PlainLossless(image.Pt(32, 32), c)))
	},
}

func TestProcessConvertsToSRGB(t *testing.T) {
	stored := color.RGBA{R: 170, G: 110, B: 70, A: 255}
	for format, tag := range taggers {
		// Little CMS gave these colours.
		for name, c := range map[string]struct {
			profile []byte
			want    color.RGBA
		}{
			"Display P3": {sample.DisplayP3, color.RGBA{R: 180, G: 107, B: 61}},
			"Adobe RGB":  {sample.AdobeRGB, color.RGBA{R: 189, G: 110, B: 66}},
			"ProPhoto":   {sample.ProPhoto, color.RGBA{R: 230, G: 112, B: 78}},
			"broken":     {sample.ProPhoto[:200], stored},
		} {
			t.Run(format+"/"+name, func(t *testing.T) {
				data, err := Process(tag(t, stored, c.profile))
				require.NoError(t, err)
				assert.Empty(t, jpegProfile(data))
				r, g, b, _ := decodeResult(t, data).At(250, 250).RGBA()
				assert.InDeltaSlice(t, []uint8{c.want.R, c.want.G, c.want.B}, []uint32{r >> 8, g >> 8, b >> 8}, 3)
			})
		}
	}
}

func TestProcessKeepsColoursBeyondSRGBAndNothingElse(t *testing.T) {
	padded := slices.Concat(sample.DisplayP3, bytes.Repeat([]byte("home address"), 1000))
	for format, tag := range taggers {
		t.Run(format, func(t *testing.T) {
			data, err := Process(tag(t, colours['R'], padded))
			require.NoError(t, err)
			assertColour(t, colours['R'], decodeResult(t, data), 250, 250)

			profile := jpegProfile(data)
			assert.Contains(t, string(profile), "\x00\x00\x83\xde\x00\x00\x3d\xbf", "X and Y of Display P3's red")
			assert.Less(t, len(profile), 600)
			assert.NotContains(t, string(data), "home address")
			for segment := range container.JPEGSegments(data) {
				assert.True(t, segment.Marker < container.App0 || segment.Marker == container.App2, "marker %x", segment.Marker)
			}
		})
	}
}

func TestProcessBoundsAProfileThatInflates(t *testing.T) {
	result, used := allocated(t, taggers["PNG"](t, colours['R'], make([]byte, 8*MaxBytes)))
	assertColour(t, colours['R'], result, 250, 250)
	assert.Less(t, used, 6*MaxBytes)
}
