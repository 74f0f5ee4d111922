"""Private: a plan's sites as sheets for a crew, and as files for a phone.

`sites` reads them, `staking` and `straightening` give their corners, and `surroundings` the streams
and land cover on their sheets. `wording` puts them into words, `layers` and `layout` make the
atlas, and `printing` exports it. `background` vets and credits the map under it, `saving` keeps the
layout for later changes, and `phone` writes KML and GPX.
"""
