// Package trusttest is a private certificate authority for tests.
package trusttest

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"net"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// Identity is a certificate and its key, in PEM files.
type Identity struct {
	CertFile, KeyFile string

	certificate *x509.Certificate
	key         *ecdsa.PrivateKey
}

// NewCA returns an authority that nobody knows.
func NewCA(t testing.TB) *Identity {
	return create(t, &x509.Certificate{IsCA: true, BasicConstraintsValid: true, KeyUsage: x509.KeyUsageCertSign}, nil)
}

// Issue signs a certificate for a host name or an IP address.
func (ca *Identity) Issue(t testing.TB, host string) *Identity {
	if ip := net.ParseIP(host); ip != nil {
		return create(t, &x509.Certificate{IPAddresses: []net.IP{ip}}, ca)
	}
	return create(t, &x509.Certificate{DNSNames: []string{host}}, ca)
}

func create(t testing.TB, certificate *x509.Certificate, issuer *Identity) *Identity {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	require.NoError(t, err)
	certificate.Subject = pkix.Name{CommonName: rand.Text()}
	certificate.NotBefore, certificate.NotAfter = time.Now().Add(-time.Hour), time.Now().Add(time.Hour)
	dir := t.TempDir()
	id := &Identity{CertFile: filepath.Join(dir, "cert.pem"), KeyFile: filepath.Join(dir, "key.pem"), certificate: certificate, key: key}
	if issuer == nil {
		issuer = id
	}
	signed, err := x509.CreateCertificate(rand.Reader, certificate, issuer.certificate, key.Public(), issuer.key)
	require.NoError(t, err)
	private, err := x509.MarshalPKCS8PrivateKey(key)
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(id.CertFile, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: signed}), 0o600))
	require.NoError(t, os.WriteFile(id.KeyFile, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: private}), 0o600))
	return id
}
