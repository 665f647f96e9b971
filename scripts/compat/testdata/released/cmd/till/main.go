package main

func Ring() {}

func main() {}
