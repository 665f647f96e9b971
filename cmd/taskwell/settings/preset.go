package settings

// preset holds other defaults for some settings, written as in the environment.
type preset map[string]string

var presets = map[string]preset{
	"none": nil,
	"app": {
		"HIGH_PRIORITY":     "everyone",
		"ASSIGNEE_MAY":      "set-status",
		"NOTIFICATION_MAIL": "all",

		"RATE_LIMIT_USER":    "3000/15m",
		"RATE_LIMIT_PREMIUM": "10000/15m",
		"RATE_LIMIT_ADMIN":   "20000/15m",
		// These count by address, which a family or an office shares.
		"RATE_LIMIT_ANONYMOUS": "1000/15m",
		"RATE_LIMIT_AUTH":      "30/5m",
		"RATE_LIMIT_MAIL":      "10/5m",
		// It rises with RATE_LIMIT_AUTH, or one address could lock an account's owner out.
		"RATE_LIMIT_LOGIN_FAILURES": "300/15m",
	},
}

var parsePreset = oneOf(presets)

// applyPreset fills in the settings that were not given by name.
func applyPreset(values map[string]string) {
	chosen, _ := parsePreset(values["PRESET"]) // a bad name is reported with the other settings
	for name, value := range chosen {
		if values[name] == "" {
			values[name] = value
		}
	}
}
