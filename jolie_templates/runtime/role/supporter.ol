// The role supporter, which hosts the new roles that rules bring.

service Supporter {
	main {
		linkIn( never )
	}
}
