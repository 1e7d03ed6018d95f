package layer

import (
	"archive/zip"
	"errors"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
)

// InArchive lists the files of a zip archive that have this ending, apart from the shadows that macOS adds.
func InArchive(archive *zip.Reader, ending string) []*zip.File {
	var files []*zip.File
	for _, file := range archive.File {
		if strings.EqualFold(path.Ext(file.Name), ending) && !strings.HasPrefix(path.Base(file.Name), "._") {
			files = append(files, file)
		}
	}
	return files
}

// ReadZippedShapefile reads the shapefile of this name, or the only one. The caller has checked the archive's stated sizes.
func ReadZippedShapefile(archive *zip.Reader, wanted string) (*Layer, error) {
	stem := func(file *zip.File) string { return strings.TrimSuffix(file.Name, path.Ext(file.Name)) }
	files := InArchive(archive, ".shp")
	var names []string
	for _, file := range files {
		name := path.Base(stem(file))
		if slices.Contains(names, name) { // in another folder
			name = stem(file)
		}
		names = append(names, name)
	}
	k, err := choose(names, strings.TrimSuffix(wanted, ".shp"))
	if err != nil {
		return nil, err
	}
	shp, err := Unpack(files[k])
	if err != nil {
		return nil, err
	}
	layer, err := ReadShapefile(shp, func(ending string) ([]byte, error) {
		for _, file := range InArchive(archive, ending) {
			if strings.EqualFold(stem(file), stem(files[k])) {
				return Unpack(file)
			}
		}
		return nil, fs.ErrNotExist
	})
	if err == nil && len(names) > 1 {
		layer.Name = names[k]
	}
	return layer, err
}

// Unpack reads a file of an archive whole.
func Unpack(file *zip.File) ([]byte, error) {
	damaged := errors.New("the zip archive is damaged or has a password; unpack it, or zip the files again")
	in, err := file.Open()
	if err != nil {
		return nil, damaged
	}
	defer func() { _ = in.Close() }()
	data, err := io.ReadAll(in)
	if err != nil {
		return nil, damaged
	}
	return data, nil
}
