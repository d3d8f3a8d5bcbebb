{{main_heading}}
@if fragment from_place
    ivec2 hr_at = {{from_place}}(ivec2({{thread}}.xy));
@elif fragment
    ivec2 hr_at = ivec2({{thread}}.xy);
@else
@if sees_near_picks
    ivec2 hr_at = ivec2({{thread}}.xy) * 2 + hr_turn;
@else
    ivec2 hr_at = ivec2({{thread}}.xy);
@endif
    ivec2 hr_size = {{size}}();
    if (hr_at.x >= hr_size.x || hr_at.y >= hr_size.y)
        return;

@endif
@if sees_near_picks
    hr_ownTexel = hr_at;
@endif
@if anchor
    {{anchor}}();
@endif
{{body}}
{{main_ending}}
