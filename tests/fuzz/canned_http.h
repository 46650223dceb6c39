// canned_http.cpp takes the place of http_client.cpp, so that no input can open a socket.
#pragma once

#include <string_view>
#include <vector>

namespace flexvrp::fuzz {

/// From now on, requests get these replies in turn, and then no connection. Each is a body, after
/// a status of three digits unless that is 200. They must outlive the requests.
void can_replies(std::vector<std::string_view> replies);

}  // namespace flexvrp::fuzz
