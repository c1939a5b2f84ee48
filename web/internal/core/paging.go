package core

import "strconv"

// Paging says which part of a long list a page shows.
type Paging struct {
	Number, Pages int // the first page is number 1
	First, End    int // the indexes of the items shown, as in items[First:End]
	Total         int
}

// Paginate returns the items of the page whose number a request asks for. A number that is missing or out of
// range gives the nearest page, because a list may have shrunk since its link was made.
func Paginate[T any](items []T, asked string, size int) ([]T, Paging) {
	number, _ := strconv.Atoi(asked)

	p := Paging{Total: len(items), Pages: max(1, (len(items)+size-1)/size)}
	p.Number = max(1, min(number, p.Pages))
	p.First = (p.Number - 1) * size
	p.End = min(p.First+size, p.Total)
	return items[p.First:p.End], p
}

// offered returns the numbers of the pages to link to: the first, the last and the neighbours of the present
// one. A 0 stands for those that are left out.
func (p Paging) offered() []int {
	var numbers []int
	for number := 1; number <= p.Pages; number++ {
		switch isNear := number >= p.Number-1 && number <= p.Number+1; {
		case isNear || number == 1 || number == p.Pages:
			numbers = append(numbers, number)
		case numbers[len(numbers)-1] != 0:
			numbers = append(numbers, 0)
		}
	}
	return numbers
}
