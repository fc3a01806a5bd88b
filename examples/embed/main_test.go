package main

func Example() {
	main()
	// Output:
	// ("YES" "NO")
	// eval:1:14: stopped at the limit of 1000000 steps
}
