// A service that starts and ends.

service Empty {
	main { nullProcess }
}
