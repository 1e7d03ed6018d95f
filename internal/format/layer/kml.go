package layer

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
)

type placemark struct {
	Name        string `xml:"name"`
	Description string `xml:"description"`
	Data        []struct {
		Name  string `xml:"name,attr"`
		Value string `xml:"value"`
	} `xml:"ExtendedData>Data"`
	SimpleData []struct {
		Name  string `xml:"name,attr"`
		Value string `xml:",chardata"`
	} `xml:"ExtendedData>SchemaData>SimpleData"`
	kmlGeometry

	folder string
}

type kmlGeometry struct {
	Points   []string `xml:"Point>coordinates"`
	Lines    []string `xml:"LineString>coordinates"`
	Polygons []struct {
		Outer string   `xml:"outerBoundaryIs>LinearRing>coordinates"`
		Holes []string `xml:"innerBoundaryIs>LinearRing>coordinates"`
	} `xml:"Polygon"`
	Parts []kmlGeometry `xml:"MultiGeometry"`
}

// ReadKML reads the placemarks in the folder of this name, or all of them. Decode turns a declared encoding into UTF-8.
func ReadKML(in io.Reader, wanted string, decode func(encoding string, in io.Reader) (io.Reader, error)) (*Layer, error) {
	decoder := xml.NewDecoder(in)
	decoder.CharsetReader, decoder.Entity = decode, xml.HTMLEntity
	marks, err := readPlacemarks(decoder)
	if err != nil {
		return nil, fmt.Errorf("it is not valid KML (%w); correct it, and check that the file is not cut off", err)
	}
	var folders []string
	for _, mark := range marks {
		folders = append(folders, mark.folder)
	}
	folders = slices.Compact(slices.Sorted(slices.Values(folders)))
	layer := &Layer{CRS: "EPSG:4326"}
	if wanted != "" || len(marks) == 0 {
		k, err := choose(folders, wanted)
		if err != nil {
			return nil, err
		}
		layer.Name = folders[k]
		marks = slices.DeleteFunc(marks, func(mark placemark) bool { return mark.folder != layer.Name })
	}
	return layer, layer.takePlacemarks(marks, wanted == "" && len(folders) > 1)
}

// FolderField is the column that a layer gets where its placemarks come from several folders.
const FolderField = "folder"

func readPlacemarks(decoder *xml.Decoder) ([]placemark, error) {
	type element struct{ tag, folder string }
	var marks []placemark
	open := []element{{}}
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return marks, nil
		}
		parent := &open[len(open)-1]
		switch token := token.(type) {
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.StartElement:
			switch tag := token.Name.Local; {
			case tag == "Placemark":
				marks = append(marks, placemark{folder: strings.TrimSpace(parent.folder)})
				err = decoder.DecodeElement(&marks[len(marks)-1], &token)
			case tag == "name" && (parent.tag == "Folder" || parent.tag == "Document"):
				err = decoder.DecodeElement(&parent.folder, &token)
			default:
				open = append(open, element{tag, parent.folder})
			}
		}
		if err != nil {
			return nil, err
		}
	}
}

func (l *Layer) takePlacemarks(marks []placemark, withFolders bool) error {
	columns := map[string]int{}
	for _, mark := range marks {
		var feature Feature
		put := func(name, value string) {
			if value == "" {
				return
			}
			column, known := columns[strings.ToLower(name)]
			if !known {
				column = len(l.Fields)
				columns[strings.ToLower(name)] = column
				l.Fields = append(l.Fields, Field{Name: name})
			}
			feature.Cells = append(feature.Cells, make([]string, max(column+1-len(feature.Cells), 0))...)
			feature.Cells[column] = value
		}
		put("name", mark.Name)
		for _, data := range mark.Data {
			put(data.Name, data.Value)
		}
		for _, data := range mark.SimpleData {
			put(data.Name, data.Value)
		}
		put("description", mark.Description)
		if withFolders {
			put(FolderField, mark.folder)
		}
		feature.Shape.addKML(mark.kmlGeometry)
		l.Features = append(l.Features, feature)
		if err := checkSize(len(l.Features), len(l.Fields)); err != nil {
			return err
		}
	}
	return nil
}

func (s *Shape) addKML(g kmlGeometry) {
	for _, text := range g.Points {
		s.Points = append(s.Points, kmlPoints(text)...)
	}
	if g.Lines != nil {
		s.Other = "LineString"
	}
	for _, polygon := range g.Polygons {
		rings := orb.Polygon{kmlPoints(polygon.Outer)}
		for _, hole := range polygon.Holes {
			rings = append(rings, kmlPoints(hole))
		}
		s.AddPolygon(rings)
	}
	for _, part := range g.Parts {
		s.addKML(part)
	}
}

var spacedComma = regexp.MustCompile(`\s+,\s*|,\s+`)

// kmlPoints reads "lon,lat,height lon,lat,height". A tuple that is not of two or three numbers becomes NaN, which Place reports.
func kmlPoints(text string) []orb.Point {
	var points []orb.Point
	for tuple := range strings.FieldsSeq(spacedComma.ReplaceAllString(text, ",")) {
		ordinates := append(strings.Split(tuple, ","), "")
		lon, errLon := strconv.ParseFloat(ordinates[0], 64)
		lat, errLat := strconv.ParseFloat(ordinates[1], 64)
		if errLon != nil || errLat != nil || strings.Count(tuple, ",") > 2 {
			lon = math.NaN()
		}
		points = append(points, orb.Point{lon, lat})
	}
	return points
}
