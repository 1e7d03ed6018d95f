package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"slices"
	"strconv"

	"firstmover/internal/base/phrase"
	"firstmover/internal/base/plaintext"
)

// expression computes a value on the stage. Its syntax is a small part of Go's, so Go's parser reads it.
type expression func(*stage) (value, error)

var errSyntax = errors.New(`use numbers, "text", names, calls such as worth(you), + - * /, &&, ||, ! and comparisons`)

func (r *reader) expression(source string) (expression, error) {
	if len(source) > maxExpression {
		return nil, fmt.Errorf("the expression is longer than %d characters; name its parts with @let", maxExpression)
	}
	tree, err := parser.ParseExpr(source)
	if err != nil {
		return nil, fmt.Errorf("%q is not an expression; %w", excerpt(source), errSyntax)
	}
	compute, err := r.compile(tree)
	line := r.line
	return func(s *stage) (value, error) {
		s.line = line // a paragraph has several
		return compute(s)
	}, err
}

// expressionOf is an expression that must give a value of one kind.
func (r *reader) expressionOf(want kind, source string) (expression, error) {
	compute, err := r.expression(source)
	return func(s *stage) (value, error) { return s.compute(want, compute) }, err
}

func (s *stage) compute(want kind, compute expression) (value, error) {
	v, err := compute(s)
	if err != nil {
		return value{}, err
	}
	return s.as(want, v)
}

func (r *reader) compile(tree ast.Expr) (expression, error) {
	switch node := tree.(type) {
	case *ast.BasicLit:
		v, err := literal(node)
		return func(*stage) (value, error) { return v, nil }, err
	case *ast.ParenExpr:
		return r.compile(node.X)
	case *ast.Ident:
		return r.compileName(node.Name)
	case *ast.CallExpr:
		if name, isName := node.Fun.(*ast.Ident); isName {
			return r.compileCall(name.Name, node.Args)
		}
	case *ast.UnaryExpr:
		if f, known := prefixes[node.Op]; known {
			return r.apply(node.Op.String(), f, node.X)
		}
	case *ast.BinaryExpr:
		if f, known := operator(node.Op); known {
			return r.apply(node.Op.String(), f, node.X, node.Y)
		}
	}
	return nil, fmt.Errorf("a lesson cannot compute that; %w", errSyntax)
}

func literal(node *ast.BasicLit) (value, error) {
	if node.Kind == token.STRING {
		text, err := strconv.Unquote(node.Value)
		return value{kind: aText, text: plaintext.Line(text)}, err
	}
	x, err := strconv.ParseFloat(node.Value, 64)
	if err != nil {
		return value{}, fmt.Errorf("%s is neither a number nor text in double quotes", excerpt(node.Value))
	}
	return number(x), nil
}

// compileName prefers the lesson's own names, so that a function added later never changes an old lesson.
func (r *reader) compileName(name string) (expression, error) {
	if !r.names[name] {
		return r.compileCall(name, nil)
	}
	return func(s *stage) (value, error) {
		if v, isSet := s.names[name]; isSet {
			return v, nil
		}
		return value{}, fmt.Errorf("%s holds sites of the market before; set it again after @market", name)
	}, nil
}

func (r *reader) compileCall(name string, arguments []ast.Expr) (expression, error) {
	f, known := functions[name]
	switch {
	case !known && name == answerName:
		return nil, fmt.Errorf("%q is the student's answer; use it below an @ask", answerName)
	case !known:
		return nil, fmt.Errorf("nothing is called %q; define it above with @let, or use one of %s", excerpt(name), namesOf(functions))
	case r.lacks(name) != nil:
		return nil, r.lacks(name)
	case len(arguments) != len(f.takes):
		return nil, fmt.Errorf("%s takes %s; write %s%s", name, phrase.Counted(len(f.takes), "argument"), name, f.usage)
	}
	return r.apply(name, f, arguments...)
}

func (r *reader) apply(name string, f function, trees ...ast.Expr) (_ expression, err error) {
	arguments := make([]expression, len(trees))
	for k, tree := range trees {
		arguments[k], err = r.compile(tree)
		if err != nil {
			return nil, err
		}
	}
	return func(s *stage) (_ value, err error) {
		values := make([]value, len(arguments))
		for k, argument := range arguments {
			values[k], err = argument(s)
			if err != nil {
				return value{}, err
			}
		}
		v, err := s.call(f, values)
		if err != nil {
			return value{}, fmt.Errorf("%s: %w", name, err)
		}
		return v, nil
	}, nil
}

func (s *stage) call(f function, arguments []value) (v value, err error) {
	for k, want := range f.takes {
		arguments[k], err = s.as(want, arguments[k])
		if err != nil {
			return value{}, err
		}
	}
	v, err = f.compute(s, arguments)
	if err == nil && (math.IsNaN(v.number) || math.IsInf(v.number, 0)) {
		err = errors.New("the result is not a finite number; look for a division by zero")
	}
	return v, err
}

var prefixes = map[token.Token]function{
	token.SUB: plain("", func(_ *stage, a []value) value { return number(-a[0].number) }, aNumber),
	token.NOT: plain("", func(_ *stage, a []value) value { return truth(!a[0].truth) }, aTruth),
}

// operator is the function for a sign between two values.
func operator(sign token.Token) (f function, known bool) {
	switch sign {
	case token.LAND:
		return plain("", func(_ *stage, a []value) value { return truth(a[0].truth && a[1].truth) }, aTruth, aTruth), true
	case token.LOR:
		return plain("", func(_ *stage, a []value) value { return truth(a[0].truth || a[1].truth) }, aTruth, aTruth), true
	}
	_, known = onNumbers(sign, 1, 1)
	return function{takes: []kind{anything, anything}, compute: func(s *stage, a []value) (value, error) {
		return s.operate(sign, a[0], a[1])
	}}, known
}

func (s *stage) operate(sign token.Token, a, b value) (value, error) {
	if a.kind == aNumber && b.kind == aNumber {
		v, _ := onNumbers(sign, a.number, b.number)
		return v, nil
	}
	left, leftErr := s.as(someSite, a)
	right, rightErr := s.as(someSite, b)
	if v, known := onSites(sign, left.sites, right.sites); known && a.kind != aNumber && b.kind != aNumber {
		return v, cmp.Or(leftErr, rightErr)
	}
	return value{}, fmt.Errorf("this does not work on %s and %s", a.kind, b.kind)
}

// onNumbers takes numbers that differ only by rounding to be equal.
func onNumbers(sign token.Token, a, b float64) (v value, known bool) {
	if same(a, b) {
		b = a
	}
	v, known = map[token.Token]value{
		token.ADD: number(a + b), token.SUB: number(a - b), token.MUL: number(a * b), token.QUO: number(a / b),
		token.EQL: truth(a == b), token.NEQ: truth(a != b),
		token.LSS: truth(a < b), token.LEQ: truth(a <= b), token.GTR: truth(a > b), token.GEQ: truth(a >= b),
	}[sign]
	return v, known
}

func onSites(sign token.Token, a, b []int) (v value, known bool) {
	without := slices.DeleteFunc(slices.Clone(a), func(j int) bool { return slices.Contains(b, j) })
	v, known = map[token.Token]value{
		token.ADD: sites(slices.Concat(a, b)...), token.SUB: sites(without...),
		token.EQL: truth(slices.Equal(a, b)), token.NEQ: truth(!slices.Equal(a, b)),
	}[sign]
	return v, known
}
