// Package manual has only tests, which keep the README and the docs true to the product.
package manual
