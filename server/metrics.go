package server

import (
	"context"
	"errors"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"

	"github.com/taskwell/taskwell/store"
)

type metrics struct {
	requests *prometheus.CounterVec
	latency  *prometheus.HistogramVec
	limited  *prometheus.CounterVec
}

func newMetrics(deps Deps) (*metrics, error) {
	m := &metrics{
		requests: prometheus.NewCounterVec(prometheus.CounterOpts{
			Name: "taskwell_requests_total", Help: "Requests answered.",
		}, []string{"operation", "status"}),
		latency: prometheus.NewHistogramVec(prometheus.HistogramOpts{
			Name: "taskwell_request_duration_seconds", Help: "Time taken to answer a request.",
			Buckets: prometheus.ExponentialBuckets(0.0005, 2.5, 11),
		}, []string{"operation"}),
		limited: prometheus.NewCounterVec(prometheus.CounterOpts{
			Name: "taskwell_rate_limited_total", Help: "Requests refused by a rate limit.",
		}, []string{"operation"}),
	}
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
		m.requests, m.latency, m.limited, statements, cacheUp,
		collectors.NewDBStatsCollector(deps.Store.Pool(), "taskwell"), backlogCollector{deps.Store},
	} {
		errs = append(errs, deps.Metrics.Register(collector))
	}
	return m, errors.Join(errs...)
}

func (m *metrics) observe(operation string, status int, took time.Duration) {
	m.requests.WithLabelValues(operation, strconv.Itoa(status)).Inc()
	m.latency.WithLabelValues(operation).Observe(took.Seconds())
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
