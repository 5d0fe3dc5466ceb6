// Every process embeds this first, so that the medium `aiocj:` is there whatever the path of its folder.

service Installer {
	foreign java {
		class: "aiocj.medium.Installer"
	}
}
