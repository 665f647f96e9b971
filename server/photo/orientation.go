package photo

import (
	"bytes"

	"github.com/bep/imagemeta"
)

// turn is a rotation or reflection: it takes (x, y) to (xx·x + xy·y, yx·x + yy·y).
type turn struct{ xx, xy, yx, yy float64 }

const alreadyUpright = 1

// turns holds what makes a picture upright, by EXIF orientation.
var turns = map[uint16]turn{
	alreadyUpright: {xx: 1, yy: 1},

	2: {xx: -1, yy: 1},  // swap left and right
	3: {xx: -1, yy: -1}, // half a turn
	4: {xx: 1, yy: -1},  // swap top and bottom
	5: {xy: 1, yx: 1},   // mirror in the falling diagonal
	6: {xy: -1, yx: 1},  // a quarter clockwise
	7: {xy: -1, yx: -1}, // mirror in the rising diagonal
	8: {xy: 1, yx: -1},  // a quarter anticlockwise
}

// uprightTurn reads the EXIF orientation. Like a viewer, it ignores broken metadata.
func uprightTurn(data []byte, format imagemeta.ImageFormat) turn {
	found := turns[alreadyUpright]
	_, _ = imagemeta.Decode(imagemeta.Options{
		R:           bytes.NewReader(data),
		ImageFormat: format,
		Sources:     imagemeta.EXIF,
		ShouldHandleTag: func(tag imagemeta.TagInfo) bool {
			return tag.Namespace == "IFD0" && tag.Tag == "Orientation"
		},
		HandleTag: func(tag imagemeta.TagInfo) error {
			orientation, _ := tag.Value.(uint16)
			if t, known := turns[orientation]; known {
				found = t
			}
			return imagemeta.ErrStopWalking
		},
	})
	return found
}
