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
)

// The text of these errors is fit to show to the uploader.
var (
	ErrFormat        = errors.New("the photo must be a JPEG, PNG, GIF or WebP image")
	ErrTooManyPixels = errors.New("the photo has more than 64 megapixels; scale it down first")
	ErrDamaged       = errors.New("the photo is damaged or uses a feature that cannot be read; save it again")
)

const (
	maxPixels = 64_000_000

	// Each scan of a progressive JPEG costs a pass over the picture but only a few
	// bytes, so a small file could take hours. Encoders write about ten.
	maxScans  = 64
	scanStart = "\xff\xda\x00"
)

// formats holds what is accepted, whichever decoders the rest of the binary registers.
var formats = map[string]imagemeta.ImageFormat{
	"jpeg": imagemeta.JPEG,
	"png":  imagemeta.PNG,
	"gif":  imagemeta.GIF,
	"webp": imagemeta.WebP,
}

type picture struct {
	pixels image.Image
	// canvas is the size of the whole picture, which the first frame of a GIF need not fill.
	canvas image.Point
	turn   turn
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
	format, accepted := formats[name]
	switch {
	case !accepted:
		return picture{}, ErrFormat
	case err != nil || config.Width < 1 || config.Height < 1:
		return picture{}, ErrDamaged
	case int64(config.Width)*int64(config.Height) > maxPixels:
		return picture{}, ErrTooManyPixels
	case format == imagemeta.JPEG && bytes.Count(data, []byte(scanStart)) > maxScans:
		return picture{}, ErrDamaged
	}

	pixels, _, err := image.Decode(bytes.NewReader(still))
	if err != nil {
		return picture{}, ErrDamaged
	}
	if format == imagemeta.WebP {
		expandVideoRange(pixels)
	}
	return picture{pixels: pixels, canvas: image.Pt(config.Width, config.Height), turn: uprightTurn(data, format)}, nil
}
