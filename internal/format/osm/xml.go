package osm

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/paulmach/orb"
)

type xmlScanner struct {
	Visitor
	way     Way
	inWay   bool
	damaged bool
}

func scanXML(in io.Reader, v Visitor) error {
	s := &xmlScanner{Visitor: v}
	decoder := xml.NewDecoder(in)
	for {
		token, err := decoder.RawToken()
		if errors.Is(err, errTooLarge) {
			return err
		} else if err != nil || s.damaged { // even io.EOF, as the file ends with </osm>
			line, _ := decoder.InputPos()
			return fmt.Errorf("line %d: %w", line, errDamaged)
		}
		switch element := token.(type) {
		case xml.StartElement:
			s.start(element)
		case xml.EndElement:
			if element.Name.Local == "osm" {
				return nil
			}
			if element.Name.Local == "way" && s.inWay {
				s.inWay = false
				err = s.Way(s.way)
			}
		}
		if err != nil {
			return err
		}
	}
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// isDeleted knows how the history and an editor mark what is gone.
func isDeleted(element xml.StartElement) bool {
	return attribute(element, "visible") == "false" || attribute(element, "action") == "delete"
}

func (s *xmlScanner) start(element xml.StartElement) {
	switch name := element.Name.Local; {
	case name == "node" && s.Node != nil && !isDeleted(element):
		lon, errLon := strconv.ParseFloat(attribute(element, "lon"), 64)
		lat, errLat := strconv.ParseFloat(attribute(element, "lat"), 64)
		if at := (orb.Point{lon, lat}); errLon == nil && errLat == nil && onEarth(at) {
			s.Node(s.id(element, "id"), at)
		}
	case name == "way":
		s.inWay = s.Way != nil && !isDeleted(element)
		s.way = Way{s.way.Nodes[:0], s.way.Tags[:0]}
	case name == "nd" && s.inWay:
		s.way.Nodes = append(s.way.Nodes, s.id(element, "ref"))
	case name == "tag" && s.inWay:
		s.way.Tags = append(s.way.Tags, [2]string{attribute(element, "k"), attribute(element, "v")})
	}
}

func (s *xmlScanner) id(element xml.StartElement, name string) int64 {
	id, err := strconv.ParseInt(attribute(element, name), 10, 64)
	s.damaged = s.damaged || err != nil
	return id
}
