package server

import (
	"context"
	"errors"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"

	"github.com/taskwell/taskwell/store"
)

// registerStoreMetrics adds what is known of the stores. The pipeline counts the requests.
func registerStoreMetrics(deps Deps) error {
	statements := prometheus.NewCounterFunc(prometheus.CounterOpts{
		Name: "taskwell_sql_statements_total", Help: "SQL statements run.",
	}, func() float64 { return float64(deps.Store.Statements()) })
	cacheUp := prometheus.NewGaugeFunc(prometheus.GaugeOpts{
		Name: "taskwell_cache_up", Help: "0 while Redis is away, and otherwise 1.",
	}, func() float64 {
		if deps.Cache.Ping(context.Background()) != nil {
			return 0
		}
		return 1
	})

	var errs []error
	for _, collector := range []prometheus.Collector{
		statements, cacheUp, collectors.NewDBStatsCollector(deps.Store.Pool(), "taskwell"), backlogCollector{deps.Store},
	} {
		errs = append(errs, deps.Metrics.Register(collector))
	}
	return errors.Join(errs...)
}

var backlogDesc = prometheus.NewDesc("taskwell_outbox_backlog",
	"Deliveries that wait in the outbox, which all instances share.", []string{"kind"}, nil)

// backlogCollector asks the database at each scrape, and reports nothing while that is down.
type backlogCollector struct{ store *store.Store }

func (backlogCollector) Describe(out chan<- *prometheus.Desc) { out <- backlogDesc }

func (b backlogCollector) Collect(out chan<- prometheus.Metric) {
	if mails, webhooks, err := b.store.Backlog(context.Background()); err == nil {
		out <- prometheus.MustNewConstMetric(backlogDesc, prometheus.GaugeValue, float64(mails), "mail")
		out <- prometheus.MustNewConstMetric(backlogDesc, prometheus.GaugeValue, float64(webhooks), "webhook")
	}
}
