// Package trust checks the certificates of database and cache servers.
package trust

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"os"
)

// Authorities reads a PEM file of CA certificates.
func Authorities(path string) (*x509.CertPool, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	pool := x509.NewCertPool()
	if !pool.AppendCertsFromPEM(content) {
		return nil, errors.New("the file holds no certificate in PEM form")
	}
	return pool, nil
}

// AnyOf makes config accept a certificate from its RootCAs for any one of these
// hosts. Without hosts, the certificate may be for any name.
func AnyOf(config *tls.Config, hosts ...string) {
	roots := config.RootCAs
	config.InsecureSkipVerify = true // the built-in check insists on one name
	config.VerifyConnection = func(state tls.ConnectionState) error {
		leaf, options := state.PeerCertificates[0], x509.VerifyOptions{Roots: roots, Intermediates: x509.NewCertPool()}
		for _, certificate := range state.PeerCertificates[1:] {
			options.Intermediates.AddCert(certificate)
		}
		_, err := leaf.Verify(options)
		if err != nil {
			return err
		}
		for _, host := range hosts {
			if err = leaf.VerifyHostname(host); err == nil {
				break
			}
		}
		return err
	}
}
