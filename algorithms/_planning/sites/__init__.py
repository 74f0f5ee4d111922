"""Sites that can be staked, under any model or blend. Call `search.SiteSearch`.

The `search` values each cell beside a plan, and `shaping` turns values into sites: `smoothing`
prices their boundary, `growing` keeps their width and size, and `holes` leaves none. `ordering`
ranks them. Parcels, which have their own shapes, are gathered into patches by `groups`.
"""
