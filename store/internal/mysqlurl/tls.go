package mysqlurl

import (
	"crypto/tls"
	"errors"
	"fmt"
	"strconv"

	"github.com/go-sql-driver/mysql"

	"github.com/taskwell/taskwell/store/internal/trust"
)

// mode is MySQL's ssl-mode. A later one demands more.
type mode int

const (
	unset mode = iota
	disabled
	preferred
	required
	verifyCA
	verifyIdentity
)

// modes holds MySQL's names and those of other clients, in plain form.
var modes = map[string]mode{
	"disabled": disabled, "disable": disabled, "false": disabled, "0": disabled,
	"preferred": preferred, "prefer": preferred,
	"required": required, "require": required, "skipverify": required, "acceptinvalidcerts": required,
	"verifyca":       verifyCA,
	"verifyidentity": verifyIdentity, "verifyfull": verifyIdentity, "strict": verifyIdentity, "true": verifyIdentity, "1": verifyIdentity,
	`{"rejectunauthorized":false}`: required, `{"rejectunauthorized":true}`: verifyIdentity,
}

// switches are the options of JDBC, PyMySQL and MariaDB's client that ask for a mode when true.
var switches = map[string]mode{
	"requiressl":              required,
	"verifyservercertificate": verifyCA, "sslverifycert": verifyCA,
	"sslverifyidentity": verifyIdentity, "sslverifyservercert": verifyIdentity,
}

// driverNames are the driver's own words for the modes that it has.
var driverNames = map[mode]string{disabled: "false", preferred: "preferred", required: "skip-verify", verifyIdentity: "true"}

type tlsOptions struct {
	// Several options may each name a mode.
	least, most mode
	// registered is a name that a Go program gave to mysql.RegisterTLSConfig.
	registered    string
	ca, cert, key string
}

func (o *tlsOptions) set(name, value string) error {
	option := plain(name)
	if m, isSwitch := switches[option]; isSwitch {
		on, err := strconv.ParseBool(value)
		if err != nil {
			return fmt.Errorf("in the database URL, %s must be true or false", name)
		}
		if on {
			o.demand(m)
		}
		return nil
	}
	switch option {
	case "sslca", "sslrootcert":
		o.ca = value
	case "sslcert":
		o.cert = value
	case "sslkey":
		o.key = value
	case "sslmode", "tls", "sslaccept", "ssl", "usessl":
		m, known := modes[plain(value)]
		switch {
		case value == "" && option == "ssl":
			m = required // a bare ?ssl must not mean clear text
		case value == "":
			return nil
		case !known && option == "tls" && isRegistered(value):
			o.registered = value
			return nil
		case !known:
			return fmt.Errorf("in the database URL, %s must be DISABLED, PREFERRED, REQUIRED, VERIFY_CA or VERIFY_IDENTITY", name)
		case (option == "ssl" || option == "usessl") && (plain(value) == "true" || value == "1"):
			m = required // as MySQL's --ssl, whereas the driver's tls=true verifies
		}
		o.demand(m)
	default:
		return fmt.Errorf("the database URL has the unknown option %q; it takes ssl-mode, ssl-ca, ssl-cert, ssl-key and socket", name)
	}
	return nil
}

func (o *tlsOptions) demand(m mode) {
	if o.least == unset || m < o.least {
		o.least = m
	}
	o.most = max(o.most, m)
}

func isRegistered(name string) bool {
	cfg := mysql.NewConfig()
	cfg.TLSConfig = name
	_, err := mysql.NewConnector(cfg)
	return err == nil
}

func (o *tlsOptions) apply(cfg *mysql.Config, host string) (err error) {
	if o.registered != "" {
		cfg.TLSConfig = o.registered
		return nil
	}
	// Prisma's URLs name the CA so.
	if o.key == "" && o.ca == "" {
		o.ca, o.cert = o.cert, ""
	}
	m, config := o.most, &tls.Config{ServerName: host}
	if o.ca != "" {
		m = max(m, verifyCA)
		if config.RootCAs, err = trust.Authorities(o.ca); err != nil {
			return fmt.Errorf("ssl-ca: %w", err)
		}
	}
	if o.cert != "" || o.key != "" {
		m = max(m, required)
		pair, err := tls.LoadX509KeyPair(o.cert, o.key)
		if err != nil {
			return fmt.Errorf("ssl-cert and ssl-key must name a certificate and its key: %w", err)
		}
		config.Certificates = []tls.Certificate{pair}
	}
	if o.least == disabled && m > disabled {
		return errors.New("one option turns TLS off and another asks for it")
	}

	cfg.TLSConfig = driverNames[m]
	switch m {
	case unset, disabled:
		return nil
	case preferred, required:
		config.InsecureSkipVerify, cfg.AllowFallbackToPlaintext = true, m == preferred
	case verifyCA:
		trust.AnyOf(config)
	case verifyIdentity:
	}
	cfg.TLS = config
	return nil
}
