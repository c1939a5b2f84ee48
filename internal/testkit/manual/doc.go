// Package manual keeps the README and the docs true to the product: it tests their examples and links,
// and helps other tests to generate the reference.
package manual
