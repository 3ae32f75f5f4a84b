// Owners, groups, modes and ACLs of the files that are written.
#include <linux/posix_acl.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "io/input_file.hpp"
#include "io/output_file.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

class WrittenAccess : public testing::Test {
 protected:
  static constexpr const char* kOwnAcl = "system.posix_acl_access";

  /// The owner may read and write, and user 4243, the group and others as given.
  static std::string acl(std::uint32_t user, std::uint32_t group, std::uint32_t others) {
    const std::uint32_t words[] = {2,    ACL_USER_OBJ | 6 << 16,      ~0U, ACL_USER | user << 16,
                                   4243, ACL_GROUP_OBJ | group << 16, ~0U, ACL_MASK | (user | group) << 16,
                                   ~0U,  ACL_OTHER | others << 16,    ~0U};
    return {reinterpret_cast<const char*>(words), sizeof words};
  }
  static bool set_acl(const std::string& path, const std::string& bytes, const char* kind = kOwnAcl) {
    return ::setxattr(path.c_str(), kind, bytes.data(), bytes.size(), 0) == 0;
  }
  static std::string acl_of(const std::string& path) {
    char bytes[256];
    return {bytes, static_cast<std::size_t>(
                       std::max<ssize_t>(::getxattr(path.c_str(), kOwnAcl, bytes, sizeof bytes), 0))};
  }
  static std::tuple<uid_t, gid_t, mode_t> status_of(const std::string& path) {
    struct stat status {};
    ::stat(path.c_str(), &status);
    return {status.st_uid, status.st_gid, status.st_mode & 0777};
  }
  static mode_t copy_mode(const std::string& from, const std::string& to) {
    const detail::InputFile source(from);
    detail::OutputFile(to, &source).commit();
    return std::get<2>(status_of(to));
  }

  Scratch scratch;
  const std::string out = scratch.write("out", "old");
};

TEST_F(WrittenAccess, AReplacedFileKeepsItsAclAndGainsNone) {
  const std::string plain = scratch.write("plain", "old");
  if (!set_acl(out, acl(6, 0, 0))) GTEST_SKIP() << "this file system has no ACLs";
  ASSERT_TRUE(set_acl(scratch.path(), acl(7, 7, 7), "system.posix_acl_default"));
  detail::write_file(out, "new");
  detail::write_file(plain, "new");
  EXPECT_EQ(acl_of(out), acl(6, 0, 0));
  EXPECT_EQ(acl_of(plain), "");
  EXPECT_EQ(copy_mode(out, out), 0660);
  EXPECT_EQ(acl_of(out), acl(6, 0, 0));
}

TEST_F(WrittenAccess, ACopyIsHiddenFromWhomAnAclHidesItsSource) {
  const std::string source = scratch.write("source", "secret");
  if (!set_acl(source, acl(0, 4, 4))) GTEST_SKIP() << "this file system has no ACLs";
  EXPECT_EQ(copy_mode(source, scratch.path("new")) & 044, 0);
  EXPECT_EQ(copy_mode(source, out) & 044, 0);

  const std::string of_group = scratch.write("of_group", "secret");
  ::chmod(of_group.c_str(), 0640);
  ASSERT_TRUE(set_acl(out, acl(4, 4, 0)) &&
              set_acl(scratch.path(), acl(7, 7, 7), "system.posix_acl_default"));
  EXPECT_EQ(copy_mode(of_group, out), 0600);
  EXPECT_EQ(copy_mode(of_group, scratch.path("inheriting")), 0600);
}

TEST_F(WrittenAccess, TheGroupStaysOrElseGainsNothing) {
  constexpr uid_t kUser = 65534;
  constexpr gid_t kGroup = 4242;
  if (::chown(out.c_str(), 4243, kGroup) != 0) GTEST_SKIP() << "it takes root to act as other users";
  ::chmod(out.c_str(), 0664);
  ::chmod(scratch.path().c_str(), 0777);
  detail::write_file(out, "by root");
  EXPECT_EQ(status_of(out), std::tuple(4243, kGroup, 0664));

  const auto replace_as_user = [&](gid_t group) {
    const gid_t before = ::getegid();
    ASSERT_TRUE(::setegid(group) == 0 && ::seteuid(kUser) == 0);
    EXPECT_NO_THROW(detail::write_file(out, "by a user"));
    ASSERT_TRUE(::seteuid(0) == 0 && ::setegid(before) == 0);
  };
  // The folder hands down a group, so the file's own must be set anew.
  ::chmod(scratch.path().c_str(), 02777);
  replace_as_user(kGroup);
  EXPECT_EQ(status_of(out), std::tuple(kUser, kGroup, 0664));
  ::chmod(scratch.path().c_str(), 0777);
  replace_as_user(kUser);
  EXPECT_EQ(status_of(out), std::tuple(kUser, kUser, 0644));
}

}  // namespace
}  // namespace tannery::test
