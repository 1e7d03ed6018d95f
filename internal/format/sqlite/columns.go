package sqlite

import (
	"regexp"
	"slices"
	"strings"
)

// column is what reading needs of a column's definition.
type column struct {
	name     string
	isRowID  bool  // an INTEGER PRIMARY KEY, which the record leaves empty
	fallback Value // its DEFAULT
}

var sqlToken = regexp.MustCompile("(?s)--[^\n]*|/\\*.*?\\*/|\"(?:[^\"]|\"\")*\"|'(?:[^']|'')*'|`[^`]*`|\\[[^\\]]*\\]|[(),]|[^\\s(),\"'`\\[]+")

// parseColumns reads CREATE TABLE. A plain table has row ids, and stores every column.
func parseColumns(statement string) (columns []column, plain bool) {
	definitions, options := splitDefinitions(statement)
	for _, words := range definitions {
		if len(words) == 0 || has(words[:1], "CONSTRAINT", "PRIMARY", "UNIQUE", "CHECK", "FOREIGN") {
			continue
		}
		name, rest := unquote(words[0]), words[1:]
		if has(rest, "AS") && !has(rest, "STORED") {
			return nil, false
		}
		c := column{name: name, isRowID: len(rest) > 0 && has(rest[:1], "INTEGER") && has(rest, "PRIMARY") && !has(rest, "DESC")}
		for k := 1; k < len(rest); k++ {
			if strings.EqualFold(rest[k-1], "DEFAULT") && !strings.EqualFold(rest[k], "NULL") {
				c.fallback = unquote(rest[k])
			}
		}
		columns = append(columns, c)
	}
	return columns, columns != nil && !has(options, "ROWID")
}

// splitDefinitions gives the words of each item in the outer brackets, without those in inner ones, and the words that follow.
func splitDefinitions(statement string) (definitions [][]string, options []string) {
	depth := 0
	for _, token := range sqlToken.FindAllString(statement, -1) {
		switch {
		case strings.HasPrefix(token, "--"), strings.HasPrefix(token, "/*"):
		case token == "(":
			depth++
			if depth == 1 {
				definitions = append(definitions, nil)
			}
		case token == ")":
			depth--
		case depth == 1 && token == ",":
			definitions = append(definitions, nil)
		case depth == 1:
			last := len(definitions) - 1
			definitions[last] = append(definitions[last], token)
		case depth == 0 && definitions != nil:
			options = append(options, token)
		}
	}
	return definitions, options
}

func has(words []string, keywords ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(keywords, strings.ToUpper(word)) })
}

func unquote(token string) string {
	quote := token[:1]
	if !strings.ContainsAny(quote, "\"'`[") {
		return token
	}
	return strings.ReplaceAll(token[1:len(token)-1], quote+quote, quote)
}
