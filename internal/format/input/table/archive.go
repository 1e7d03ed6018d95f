package table

import (
	"archive/zip"
	"bytes"
	"context"
	"io"
	"slices"
	"strings"

	"firstmover/internal/base/memory"
	"firstmover/internal/format/layer"
)

// maxArchiveBytes holds packed and unpacked. A full sheet of a million rows and ten columns fits.
const maxArchiveBytes = 500e6

// startArchive reads a zip file, which may be a workbook, a shapefile or KMZ.
// It refuses one by its stated sizes, which archive/zip holds it to.
func (t *Table) startArchive(ctx context.Context, raw io.Reader, source Source) error {
	packed, err := t.readWhole(&guard{ctx.Err, t, raw, maxArchiveBytes, 0}, 1)
	if err != nil {
		return err
	}
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		return t.Errorf(Spot{}, "the workbook or zip archive is damaged or cut short; save it again")
	}
	unpacked := 0.0
	for _, file := range archive.File {
		unpacked += float64(file.UncompressedSize64)
	}
	isWorkbook := slices.ContainsFunc(archive.File, func(file *zip.File) bool {
		return strings.HasPrefix(file.Name, "xl") && strings.HasSuffix(file.Name, "workbook.xml")
	})
	shapefiles, kml := layer.InArchive(archive, ".shp"), layer.InArchive(archive, ".kml")
	what, fix := "zip archive", "unpack the layer that you need"
	switch other, known := foreignArchive(archive); {
	case isWorkbook:
		what, fix = "workbook", "save the sheet as CSV"
	case shapefiles != nil || len(kml) == 1:
	case known:
		return t.refuse(other)
	default:
		return t.Errorf(Spot{}, "it is a zip archive but not an xlsx workbook, a shapefile or one KML file; unpack it")
	}
	if unpacked > maxArchiveBytes {
		return t.Errorf(Spot{}, "the %s unpacks to %.0f MB, past the limit of %s; %s", what, unpacked/1e6, sizeText(maxArchiveBytes), fix)
	}
	if err := memory.Check(2 * int64(unpacked)); err != nil {
		return t.Errorf(Spot{}, "reading it would need %v; %s, or allow more memory", err, fix)
	}
	switch {
	case isWorkbook:
		w := &workbook{Table: t, archive: archive, unpacked: int64(unpacked)}
		return w.start(ctx, packed, source)
	case shapefiles != nil:
		l, err := layer.ReadZippedShapefile(archive, source.Sheet)
		return t.startLayer(Shapefile, l, err, source)
	}
	return t.startKMZ(kml[0], source)
}
