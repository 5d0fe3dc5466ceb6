// The role supporter: a home for the new roles that rules bring, each with a state of its own for one use.

from aiocj.role.scopes import PortWithScopes
from aiocj.role.steps import StepsInterface
from aiocj.role.values import ValuesInterface

service Supporter {
	embed PortWithScopes( { location = "aiocj:AIOCJ_SUPPORTER" } )
	outputPort Role { location: "aiocj:role.Role" interfaces: StepsInterface, ValuesInterface }

	main {
		support@Role()()
		linkIn( never )
	}
}
