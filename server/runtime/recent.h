// A map of bounded size, for facts about whoever connects. The entry used longest ago makes room.
#pragma once

#include <cstddef>
#include <list>
#include <map>
#include <utility>

namespace civic::server {

template <typename Key, typename Value> class Recent {
public:
    explicit Recent(size_t most) : most_(most) {}

    /// Null if there is none. It does not count as a use.
    Value* find(const Key& key) {
        const auto found = index_.find(key);
        return found == index_.end() ? nullptr : &found->second->second;
    }

    /// The key's value, which is `fresh` if it had none.
    Value& use(const Key& key, const Value& fresh) {
        if (const auto found = index_.find(key); found != index_.end()) {
            entries_.splice(entries_.begin(), entries_, found->second);
        } else {
            if (entries_.size() == most_) {
                index_.erase(entries_.back().first);
                entries_.pop_back();
            }
            entries_.emplace_front(key, fresh);
            index_.emplace(key, entries_.begin());
        }
        return entries_.front().second;
    }

private:
    using Entries = std::list<std::pair<Key, Value>>;

    size_t most_;
    Entries entries_; ///< The latest used comes first.
    std::map<Key, typename Entries::iterator> index_;
};

} // namespace civic::server
