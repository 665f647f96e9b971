package photo

import (
	"bytes"
	"errors"
	"image"
	_ "image/gif" // The format packages register their decoders.
	_ "image/jpeg"
	_ "image/png"

	"github.com/bep/imagemeta"
	_ "golang.org/x/image/webp" // Registers its decoder too.

	"github.com/taskwell/taskwell/server/photo/internal/shrink"
)

// The text of these errors is fit to show to the uploader.
var (
	ErrFormat        = errors.New("the photo must be a JPEG, PNG, GIF or WebP image")
	ErrTooManyPixels = errors.New("the photo has more than 64 megapixels; scale it down first")
	ErrDamaged       = errors.New("the photo is damaged or uses a feature that cannot be read; save it again")
)

const (
	maxPixels = 64_000_000
	// Up to this size a picture is decoded whole, which takes 24 bytes a pixel at worst.
	maxWholePixels = 4_000_000

	// Each scan of a progressive JPEG costs a pass over the picture but only a few
	// bytes, so a small file could take hours. Encoders write about ten.
	maxScans  = 64
	scanStart = "\xff\xda\x00"
)

type format struct {
	metadata imagemeta.ImageFormat
	profile  func(data []byte) []byte
	shrink   func(data []byte, size image.Point, side int) (*image.RGBA, error)
}

// formats holds what is accepted, whichever decoders the rest of the binary registers.
var formats = map[string]format{
	"jpeg": {metadata: imagemeta.JPEG, profile: jpegProfile, shrink: shrink.JPEG},
	"png":  {metadata: imagemeta.PNG, profile: pngProfile, shrink: shrink.PNG},
	"webp": {metadata: imagemeta.WebP, profile: webPProfile, shrink: shrink.WebP},
	// At a byte a pixel, even the largest GIF can be decoded whole.
	"gif": {metadata: imagemeta.GIF, profile: func([]byte) []byte { return nil }},
}

type picture struct {
	pixels image.Image
	// canvas is the size of the whole picture, which the first frame of a GIF need not fill.
	canvas  image.Point
	turn    turn
	profile []byte
}

func decode(data []byte) (p picture, err error) {
	defer func() {
		// Decoders have a history of panicking on malformed files.
		if recover() != nil {
			err = ErrDamaged
		}
	}()

	still := firstWebPFrame(data)
	config, name, err := image.DecodeConfig(bytes.NewReader(still))
	f, accepted := formats[name]
	switch {
	case !accepted:
		return picture{}, ErrFormat
	case err != nil || config.Width < 1 || config.Height < 1:
		return picture{}, ErrDamaged
	case int64(config.Width)*int64(config.Height) > maxPixels:
		return picture{}, ErrTooManyPixels
	case f.metadata == imagemeta.JPEG && bytes.Count(data, []byte(scanStart)) > maxScans:
		return picture{}, ErrDamaged
	}

	p, err = f.read(still, image.Pt(config.Width, config.Height))
	if err != nil {
		return picture{}, ErrDamaged
	}
	p.turn, p.profile = uprightTurn(data, f.metadata), f.profile(data)
	return p, nil
}

func (f format) read(data []byte, size image.Point) (picture, error) {
	if f.shrink == nil || size.X*size.Y <= maxWholePixels {
		pixels, _, err := image.Decode(bytes.NewReader(data))
		if f.metadata == imagemeta.WebP {
			shrink.ExpandVideoRange(pixels)
		}
		// image/jpeg refuses some whole pictures: those without an end marker, and
		// progressive ones with subsampling and restart markers.
		if err == nil || f.metadata != imagemeta.JPEG {
			return picture{pixels: pixels, canvas: size}, err
		}
	}
	square, err := f.shrink(data, size, side)
	if err != nil {
		return picture{}, err
	}
	return picture{pixels: square, canvas: square.Rect.Size()}, nil
}
