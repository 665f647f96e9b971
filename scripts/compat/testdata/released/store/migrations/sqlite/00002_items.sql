-- +goose Up
CREATE TABLE items (name TEXT);
