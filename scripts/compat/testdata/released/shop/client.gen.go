package shop

type Client interface{ ListItems() }
